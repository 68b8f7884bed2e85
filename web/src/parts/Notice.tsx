import type { ComponentChildren } from "preact";
import type { Problem } from "../protocol";
import type { Asked } from "../state/useAnswer";

const TITLES = { error: "Error", warning: "Warning", question: "Question" };

interface Props {
  tone: keyof typeof TITLES;
  problem: Problem;
  children?: ComponentChildren;
}

export function Notice({ tone, problem, children }: Props) {
  return (
    <div class={`notice ${tone}`}>
      <p>
        <strong>{TITLES[tone]}</strong>
        {problem.where && ` in ${problem.where}`}: {problem.message}
      </p>
      {problem.fix && <p class="fix">{problem.fix}</p>}
      {children}
    </div>
  );
}

export function Notices({ tone, problems }: { tone: Props["tone"]; problems: Problem[] }) {
  return problems.map((problem, index) => <Notice key={index} tone={tone} problem={problem} />);
}

export function Failure({ message, retry }: { message: string; retry?: () => void }) {
  return (
    <div class="notice error" role="alert">
      <p>{message}</p>
      {retry && <button onClick={retry}>Try again</button>}
    </div>
  );
}

/** What stands in for an answer: the wait, the engine's failure, or the answer's own errors. */
export function Progress({ asked, doing }: { asked: Asked<{ errors: Problem[] }>; doing: string }) {
  if (asked.failure) return <Failure message={asked.failure} retry={asked.retry} />;
  if (asked.answer) return <Notices tone="error" problems={asked.answer.errors} />;
  return (
    <p class="quiet" role="status" aria-busy="true">
      {doing}…
    </p>
  );
}
