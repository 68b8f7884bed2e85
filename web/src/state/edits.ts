// What still holds of the person's answers once the text or the files that they were about change.
import type { Settings, Source } from "../protocol";

/** "cell" is within one cell, and "whole" leaves no row as it was, or replaces a file. */
export type Reach = "cell" | "rows" | "whole";

const SUPPLIED = "the figures that you supplied";
const BETWEEN_CELLS = /[\t\n,;|"]/;
// A header such as "ANT1" looks the same, and is only asked about again.
const ABOUT_A_ROW = /(^|!)[A-Z]+\d+$/;

export function reachOf(old: Source, now: Source): Reach {
  if (old.kind === "files" && now.kind === "files")
    return old.files.every((file) => now.files.includes(file)) ? "rows" : "whole";
  if (old.kind !== "text" || now.kind !== "text") return "cell";
  const [before, after] = [old.text, now.text];
  const most = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < most && before[start] === after[start]) start++;
  while (start + end < most && before.at(-1 - end) === after.at(-1 - end)) end++;
  if (![before, after].some((text) => BETWEEN_CELLS.test(text.slice(start, text.length - end)))) return "cell";
  const rows = before.trim().split("\n").slice(1);
  const lines = new Set(after.split("\n").map((line) => line.trim()));
  // One character is typing, even if it changes the only row.
  const isTyping = Math.max(before.length, after.length) - start - end === 1;
  const isKept = rows.some((row) => /\d/.test(row) && lines.has(row.trim()));
  return isTyping || isKept || !before.trim() ? "rows" : "whole";
}

/** The settings that are left, and the words for those that are not. */
export function outlasting(settings: Settings, reach: Reach): [Settings, string[]] {
  const { rules, margin, columns = {}, given = {}, together = {}, distance, tier, day } = settings;
  const isHeld = ([key]: [string, string]) => reach === "cell" && !ABOUT_A_ROW.test(key);
  const said = Object.entries(columns);
  const lost = said.filter((entry) => !isHeld(entry)).map(([key]) => `your answer for “${key}”`);
  if (reach === "cell") return [{ ...settings, columns: Object.fromEntries(said.filter(isHeld)) }, lost];
  if (Object.values(given).some(Boolean)) lost.push(SUPPLIED);
  if (Object.keys(together).length) lost.push("which radios transmit together");
  if (reach === "rows") return [{ ...settings, columns: {}, given: {}, together: {} }, lost];
  if (distance || tier || day) lost.push("the distance, tier and day in the settings");
  return [{ rules, margin }, lost];
}

/** Figures supplied for one sheet are not for the next. Other answers name their sheet. */
export function withSettings(old: Settings, change: Settings): { settings: Settings; dropped: string[] } {
  const settings = { ...old, ...change };
  const isLost = !!old.sheet && settings.sheet !== old.sheet && Object.values(old.given ?? {}).some(Boolean);
  return isLost ? { settings: { ...settings, given: {} }, dropped: [SUPPLIED] } : { settings, dropped: [] };
}
