import { useLayoutEffect, useState } from "preact/hooks";
import { onStatus, type Status } from "./engine";

const WORDS = { starting: "Starting…", ready: "Ready", restarting: "Restarting…", broken: "Stopped" };

export function Masthead() {
  const [state, setState] = useState<Status["state"]>("starting");
  useLayoutEffect(() => onStatus((status) => setState(status.state)), []);
  return (
    <header class="masthead">
      <h1>rfcheck</h1>
      <p class="tagline">RF exposure compliance</p>
      <p class="engine" role="status">
        {WORDS[state]}
      </p>
    </header>
  );
}
