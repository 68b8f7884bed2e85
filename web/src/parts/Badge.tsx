import type { Outcome } from "../protocol";

const CIRCLE = "M8 1.2a6.8 6.8 0 1 0 0 13.6A6.8 6.8 0 0 0 8 1.2";
const TICK = `${CIRCLE}M5 8.2l2.1 2.1L11 6`;
const SHAPES = {
  exempt: TICK,
  pass: TICK,
  needs_evaluation: "M8 1.6l7 12.6H1zM8 6.2v3.6M8 12v.1",
  fail: "M1.8 1.8h12.4v12.4H1.8zM5.5 5.5l5 5m0-5l-5 5",
  none: `${CIRCLE}M5 8h6`,
};

/** A verdict as a word and a shape, as well as a colour. */
export function Badge({ outcome, words }: { outcome: Outcome | null; words: string }) {
  const tone = outcome ?? "none";
  return (
    <span class={`verdict ${tone}`}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={SHAPES[tone]} />
      </svg>
      {words}
    </span>
  );
}
