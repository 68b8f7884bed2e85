import type { ComponentChildren } from "preact";

interface Props<Name> {
  names: readonly Name[];
  current: Name;
  onChange: (name: Name) => void;
  children: ComponentChildren;
}

export function Tabs<Name extends string>({ names, current, onChange, children }: Props<Name>) {
  function move(event: KeyboardEvent) {
    const at = names.indexOf(current);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % names.length, Home: 0, End: -1 }[event.key];
    const name = to === undefined ? undefined : names.at(to);
    if (!name) return;
    event.preventDefault();
    onChange(name);
    document.getElementById(`tab-${name}`)?.focus();
  }
  return (
    <div class="card stack">
      <div class="tabs" role="tablist" onKeyDown={move}>
        {names.map((name) => (
          <button
            key={name}
            id={`tab-${name}`}
            role="tab"
            aria-selected={name === current}
            aria-controls="panel"
            tabIndex={name === current ? 0 : -1}
            onClick={() => onChange(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <div id="panel" class="stack loose" role="tabpanel" aria-labelledby={`tab-${current}`}>
        {children}
      </div>
    </div>
  );
}
