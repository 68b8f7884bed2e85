import { useId, useState } from "preact/hooks";
import type { Command } from "../protocol";
import { Tick } from "./controls";

/** What the page cannot do, and the command that does it. */
export function Commands({ title, commands }: { title: string; commands: Command[] }) {
  const [isWindows, setWindows] = useState(navigator.userAgent.includes("Windows"));
  const group = useId();
  if (!commands.length) return null;
  return (
    <section class="stack">
      <div class="row spread">
        <h3>{title}</h3>
        <div class="row quiet" role="radiogroup" aria-label="Shell">
          <Tick group={group} checked={isWindows} onChange={() => setWindows(true)}>
            PowerShell
          </Tick>
          <Tick group={group} checked={!isWindows} onChange={() => setWindows(false)}>
            macOS or Linux
          </Tick>
        </div>
      </div>
      {commands.map(({ purpose, note, posix, powershell }) => (
        <div class="stack tight">
          <p>
            <b>{purpose}.</b> <span class="quiet">{note}</span>
          </p>
          <pre class="command">{isWindows ? powershell : posix}</pre>
        </div>
      ))}
    </section>
  );
}
