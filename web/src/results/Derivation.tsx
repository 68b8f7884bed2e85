import { useState } from "preact/hooks";
import { Dialog } from "../parts/Dialog";
import { Fold } from "../parts/Fold";
import { Progress } from "../parts/Notice";
import type { Requests, Step } from "../protocol";
import { useAnswer } from "../state/useAnswer";

export function Derivation({ request, onClose }: { request: Requests["explain"]; onClose: () => void }) {
  const asked = useAnswer(request);
  const [showsAll, setShowsAll] = useState(false);
  const tree = asked.answer?.tree;
  const firstLevels = request.finding === null ? 1 : 2;
  return (
    <Dialog
      title="Derivation"
      onClose={onClose}
      actions={
        <button onClick={() => setShowsAll(!showsAll)}>{showsAll ? "Fold the steps" : "Open every step"}</button>
      }
    >
      <Progress asked={asked} doing="Working it out" />
      {tree && (
        <div class="tree" key={showsAll}>
          <Branch step={tree} openLevels={showsAll ? Infinity : firstLevels} />
        </div>
      )}
    </Dialog>
  );
}

function Branch({ step, openLevels }: { step: Step; openLevels: number }) {
  const line = (
    <>
      {step.text} {step.source && <code class="quiet">{step.source}</code>}
    </>
  );
  if (!step.children.length) return <p>{line}</p>;
  return (
    <Fold title={line} needed={openLevels > 0}>
      <div class="tree">
        {step.children.map((child, index) => (
          <Branch key={index} step={child} openLevels={openLevels - 1} />
        ))}
      </div>
    </Fold>
  );
}
