import { useMemo, useState } from "preact/hooks";
import { Menu } from "../parts/controls";
import { Fold } from "../parts/Fold";
import { Progress } from "../parts/Notice";
import { Lines, TextTable } from "../parts/tables";
import { useBench } from "../state/bench";
import { useAnswer } from "../state/useAnswer";

export function Rules() {
  const { start, device } = useBench();
  const editions = start.ruleSets.flatMap((set) =>
    set.editions.map(({ name, label, dates }) => ({ value: name, label: `${label} ${dates}` })),
  );
  const [picked, setPicked] = useState("");
  const name = picked || (device?.verdicts[0]?.ruleSet ?? editions[0]?.value ?? "");
  const asked = useAnswer(useMemo(() => ({ kind: "rules", name }) as const, [name]));
  const rules = asked.answer;
  return (
    <>
      <div class="narrow">
        <Menu label="Rule set to read" value={name} choices={editions} onChange={setPicked} />
      </div>
      <Progress asked={asked} doing="Reading" />
      {rules && !rules.errors.length && (
        <>
          <div class="stack tight">
            <h3>{rules.title}</h3>
            <Lines lines={rules.about} quiet />
          </div>
          {rules.tables.map(({ title, cite, notes, heading, rows }, index) => (
            <section key={index} class="stack tight">
              <h4>
                {cite} <span class="quiet">{title}</span>
              </h4>
              <TextTable label={title} heading={heading} rows={rows} />
              <Lines lines={notes} quiet />
            </section>
          ))}
          <Fold title="The whole rule set, with its formulas">
            <pre>{rules.text}</pre>
          </Fold>
        </>
      )}
    </>
  );
}
