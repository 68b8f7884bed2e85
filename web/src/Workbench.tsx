import { useMemo, useState } from "preact/hooks";
import { InputPanel } from "./input/InputPanel";
import { SettingsCard } from "./input/SettingsCard";
import { SourceBar } from "./input/SourceBar";
import { Tabs } from "./parts/Tabs";
import type { Requests, Start } from "./protocol";
import { Answer } from "./results/Answer";
import { Derivation } from "./results/Derivation";
import { Figures } from "./results/Figures";
import { Rules } from "./results/Rules";
import { Save } from "./results/Save";
import { Solve } from "./results/Solve";
import { type Bench, BenchContext } from "./state/bench";
import { withSettings } from "./state/edits";
import { useAnswer } from "./state/useAnswer";
import { type Cover, type Desktop, isBlank, type Work } from "./state/work";

const TABS = ["Input", "Figures", "Solve", "Rules", "Save"] as const;
const PLAIN_COVER: Cover = { info: {}, paper: "a4" };

export function Workbench({ start, work, desk }: { start: Start; work: Work; desk: Desktop }) {
  const { source, settings } = work;
  const input = useMemo(() => ({ source, settings }), [source, settings]);
  const request = useMemo(() => (isBlank(source) ? null : ({ kind: "check", input } as const)), [input]);
  const checked = useAnswer(request);
  const check = request && checked.last;

  const [tab, setTab] = useState<(typeof TABS)[number]>("Input");
  const [chosen, setChosen] = useState("");
  const [explained, setExplained] = useState<Requests["explain"] | null>(null);
  const deviceIndex = Math.max(check?.devices.findIndex(({ key }) => key === chosen) ?? 0, 0);
  const device = check?.devices[deviceIndex];
  const coverKey = device?.key ?? "";

  const text = checked.answer?.text;

  const bench: Bench = {
    start,
    input,
    check,
    isCurrent: checked.answer !== null,
    device,
    deviceIndex,
    setSource: desk.setSource,
    editAsText:
      typeof text === "string"
        ? () => desk.open({ kind: "text", text, name: check?.file }, settings, work.covers)
        : null,
    setSettings: (change) => desk.change((old) => withSettings(old.settings, change)),
    explain: (verdict, finding) => setExplained({ kind: "explain", input, device: deviceIndex, verdict, finding }),
  };

  return (
    <BenchContext.Provider value={bench}>
      <SourceBar work={work} desk={desk} />
      <div class="bench">
        <Answer checked={checked} dropped={work.dropped ?? []} onChoose={setChosen} showInput={() => setTab("Input")} />
        <div class="stack">
          <SettingsCard />
          <Tabs names={TABS} current={tab} onChange={setTab}>
            {tab === "Input" && <InputPanel />}
            {tab === "Figures" && <Figures />}
            {tab === "Solve" && <Solve />}
            {tab === "Rules" && <Rules />}
            {tab === "Save" && (
              <Save
                cover={work.covers.get(coverKey) ?? PLAIN_COVER}
                setCover={(change) =>
                  desk.change(({ covers }) => ({
                    covers: new Map(covers).set(coverKey, { ...(covers.get(coverKey) ?? PLAIN_COVER), ...change }),
                  }))
                }
              />
            )}
          </Tabs>
        </div>
      </div>
      {explained?.input === input && <Derivation request={explained} onClose={() => setExplained(null)} />}
    </BenchContext.Provider>
  );
}
