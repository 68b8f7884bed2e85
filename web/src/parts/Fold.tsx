import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

/** Draws its content only when open. It opens itself when it is `needed`, and then stays open. */
export function Fold({
  title,
  needed = false,
  children,
}: {
  title: ComponentChildren;
  needed?: boolean;
  children: ComponentChildren;
}) {
  const [isOpen, setOpen] = useState(needed);
  const [wasNeeded, setWasNeeded] = useState(needed);
  if (needed !== wasNeeded) {
    setWasNeeded(needed);
    if (needed) setOpen(true);
  }
  return (
    <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && children}
    </details>
  );
}
