import { useRef } from "preact/hooks";
import { Tick } from "../parts/controls";
import { useBench } from "../state/bench";
import { without } from "../state/work";

/** Which radios of the chosen device transmit together. */
export function Together() {
  const { input, check, isCurrent, device, setSettings } = useBench();
  // Until a new source has been read, the radios shown are those of the old one.
  const read = useRef(isCurrent ? input.source : null);
  if (isCurrent) read.current = input.source;
  if (!device) return null;
  const { key, radios, identities, together: inForce } = device;
  const all = input.settings.together;
  const said = all?.[key];
  const isAsChosen = JSON.stringify(said?.about) === JSON.stringify(identities);
  // A choice that has just been made is shown before the engine has answered.
  const together = said && (isAsChosen ? said.lists : (device.chosen ?? said.lists));
  const names = radios.map((radio) => radio.name);
  if (names.length < 2 && !together) return null;

  const set = (lists: string[][] | null) =>
    setSettings({ together: lists ? { ...all, [key]: { lists, about: identities } } : without(all, key) });

  return (
    <fieldset class="stack tight" disabled={read.current !== input.source}>
      <legend>
        <h3>Which radios transmit together{check && check.devices.length > 1 && ` in ${device.name}`}</h3>
      </legend>
      <div class="ticks">
        <Tick group="together" checked={!together} onChange={() => set(null)}>
          {input.source.kind === "form" ? "All of them" : "As the input says"}
        </Tick>
        <Tick group="together" checked={together?.length === 0} onChange={() => set([])}>
          Only one at a time
        </Tick>
        <Tick group="together" checked={!!together?.length} onChange={() => set(inForce.length ? inForce : [names])}>
          In these groups
        </Tick>
      </div>
      {together?.map((list, at) => (
        <div key={at} class="ticks group" role="group" aria-label={`Group ${at + 1}`}>
          <b>Group {at + 1}</b>
          {names.map((name) => (
            <Tick
              key={name}
              checked={list.includes(name)}
              onChange={(on) => set(together.with(at, on ? [...list, name] : list.filter((other) => other !== name)))}
            >
              {name}
            </Tick>
          ))}
          {together.length > 1 && (
            <button class="link" onClick={() => set(together.toSpliced(at, 1))}>
              Remove<span class="unseen"> group {at + 1}</span>
            </button>
          )}
        </div>
      ))}
      {!!together?.length && (
        <div class="row">
          <button onClick={() => set([...together, []])}>Add a group</button>
          <p class="quiet">A radio in no group joins every group. If one is always alone, give it its own.</p>
        </div>
      )}
      {device.outcome && (
        <p class="quiet">
          Added up:{" "}
          {inForce
            .filter((list) => list.length > 1)
            .map((list) => list.join(" + "))
            .join("; ") || "none"}
          .
        </p>
      )}
      {radios
        .filter(({ transmitters }) => transmitters.length > 1)
        .map(({ name, transmitters }) => (
          <p key={name} class="quiet">
            Only one at a time in {name}: {transmitters.join(", ")}.
          </p>
        ))}
    </fieldset>
  );
}
