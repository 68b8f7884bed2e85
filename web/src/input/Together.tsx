import { Faults, Tick } from "../parts/controls";
import { errorsAt, useBench } from "../state/bench";

/** Which radios transmit together. */
export function Together() {
  const { input, check, device, setSettings } = useBench();
  const { together = null, alternatives = false } = input.settings;
  const radios = device?.radios ?? [];
  // A radio that has been renamed stays in its list, where it can be unticked.
  const names = [...new Set([...radios.map((radio) => radio.name), ...(together ?? []).flat()])];
  if (names.length < 2 && !together && !alternatives) return null;

  const set = (lists: string[][] | null) => setSettings({ together: lists, alternatives: false });
  const inForce = device?.together ?? [];
  const errors = (["together", "alternatives"] as const).flatMap((setting) =>
    errorsAt(check, { kind: "setting", setting }),
  );

  return (
    <fieldset class="stack tight">
      <legend>
        <h3>Which radios transmit together</h3>
      </legend>
      <div class="ticks">
        <Tick group="together" checked={!together && !alternatives} onChange={() => set(null)}>
          {input.source.kind === "form" ? "All of them" : "As the input says"}
        </Tick>
        <Tick group="together" checked={together ? !together.length : alternatives} onChange={() => set([])}>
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
      <Faults errors={errors} />
      {device?.outcome && (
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
