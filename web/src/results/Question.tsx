import { useState } from "preact/hooks";
import { Menu, Text } from "../parts/controls";
import { Notice } from "../parts/Notice";
import type { Problem, Reply, Settings } from "../protocol";
import { useBench } from "../state/bench";

function changeFor(reply: Reply, value: string, settings: Settings): Settings {
  if (reply.setting === "columns" || reply.setting === "given")
    return { [reply.setting]: { ...settings[reply.setting], [reply.key]: value } };
  return { [reply.setting]: true };
}

/** A question from the reader, with its menu. Nothing is chosen for the person. */
export function Question({ problem }: { problem: Problem }) {
  const { start, input, check, setSettings } = useBench();
  const column = check?.sheets
    .flatMap((sheet) => sheet.columns)
    .find(({ key }) => problem.replies.some((reply) => reply.setting === "columns" && reply.key === key));
  // The reader's guesses come first, but a column may be anything.
  const others = column
    ? start.meanings.map(({ label, value }): Reply => ({
        label,
        value,
        setting: "columns",
        key: column.key,
        example: "",
      }))
    : [];
  const replies = [...problem.replies, ...others];
  const isOnlyTyped = replies.length === 1 && replies[0]?.value === null;
  const [picked, setPicked] = useState(isOnlyTyped ? "0" : "");
  const [typed, setTyped] = useState("");
  const reply = picked ? replies[Number(picked)] : undefined;
  const value = reply?.value ?? typed.trim();

  function submit(event: Event) {
    event.preventDefault();
    if (!reply || !value) return;
    setSettings(changeFor(reply, value, input.settings));
    document.getElementById("answer")?.focus();
  }

  return (
    <Notice tone="question" problem={problem}>
      <form class="stack tight" onSubmit={submit}>
        {!isOnlyTyped && (
          <Menu
            label="Your answer"
            blank="Choose…"
            value={picked}
            choices={replies.map(({ label }, at) => ({
              value: String(at),
              label,
              group: at < problem.replies.length ? "" : `Or “${column?.header}” is`,
            }))}
            onChange={setPicked}
          />
        )}
        {reply?.value === null && (
          <Text label={reply.label} hint={reply.example && `e.g. ${reply.example}`} value={typed} onChange={setTyped} />
        )}
        <p>
          <button class="primary" disabled={!reply || !value}>
            Use this answer
          </button>
        </p>
      </form>
    </Notice>
  );
}
