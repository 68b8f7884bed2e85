import { useRef, useState } from "preact/hooks";
import { Entry, Tick } from "../parts/controls";
import { Fold } from "../parts/Fold";
import type { Field, Form, Values } from "../protocol";
import { errorsAt, useBench } from "../state/bench";
import { FORM_KEY } from "../state/work";
import { chosenRules } from "./SettingsCard";

export function DeviceForm({ form }: { form: Form }) {
  const { start, input, setSource, setSettings } = useBench();
  const { device, transmitters } = form;
  const add = useRef<HTMLButtonElement>(null);
  const [showsHelp, setShowsHelp] = useState(false);
  const change = (part: Partial<Form>) => setSource({ kind: "form", form: { ...form, ...part } });

  function remove(index: number) {
    change({ transmitters: transmitters.toSpliced(index, 1) });
    // Those below move up, and may take over its name.
    const said = input.settings.together?.[FORM_KEY];
    if (said) setSettings({ together: { [FORM_KEY]: { ...said, about: said.about.slice(0, index) } } });
    add.current?.focus({ preventScroll: true });
  }

  return (
    <div class={showsHelp ? "stack" : "stack terse"}>
      <section class="stack" role="group" aria-label="Device">
        <div class="row spread">
          <h3>Device</h3>
          <Tick checked={showsHelp} onChange={setShowsHelp}>
            Explain the fields
          </Tick>
        </div>
        <Fields
          fields={start.deviceFields}
          values={device}
          transmitter={null}
          onChange={(values) => change({ device: values })}
        />
      </section>
      {transmitters.map((values, index) => (
        <section key={index} class="stack ruled" role="group" aria-label={`Transmitter ${index + 1}`}>
          <div class="row spread">
            <h3>Transmitter {index + 1}</h3>
            {transmitters.length > 1 && (
              <button class="link" onClick={() => remove(index)}>
                Remove<span class="unseen"> transmitter {index + 1}</span>
              </button>
            )}
          </div>
          <Fields
            fields={start.transmitterFields}
            values={values}
            transmitter={index}
            onChange={(changed) => change({ transmitters: transmitters.with(index, changed) })}
          />
        </section>
      ))}
      <p>
        <button ref={add} onClick={() => change({ transmitters: [...transmitters, {}] })}>
          Add a transmitter
        </button>
      </p>
    </div>
  );
}

interface FieldsProps {
  fields: Field[];
  values: Values;
  transmitter: number | null;
  onChange: (values: Values) => void;
}

function Fields({ fields, values, transmitter, onChange }: FieldsProps) {
  const { start, input, check } = useBench();
  const rules = chosenRules(start, input.settings);
  const errorsOf = ({ key }: Field) => errorsAt(check, { kind: "field", transmitter, key });
  // A value that counts is never out of sight.
  const isInUse = (field: Field) => field.key in values || errorsOf(field).length > 0;
  const shown = fields.filter(
    (field) => isInUse(field) || !field.rules.length || field.rules.some((name) => rules.includes(name)),
  );
  const inGroup = (group: string) => shown.filter((field) => field.group === group);
  const groups = [...new Set(shown.map((field) => field.group))].filter(Boolean);
  const entries = (group: string) => (
    <div class="fields">
      {inGroup(group).map((field) => (
        <Entry
          key={field.key}
          field={field}
          value={values[field.key] ?? ""}
          errors={errorsOf(field)}
          onChange={(value) => onChange({ ...values, [field.key]: value })}
        />
      ))}
    </div>
  );
  return (
    <>
      {entries("")}
      <div class="folds">
        {groups.map((group) => (
          <Fold key={group} title={group} needed={inGroup(group).some(isInUse)}>
            {entries(group)}
          </Fold>
        ))}
      </div>
    </>
  );
}
