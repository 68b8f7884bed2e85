import type { ComponentChildren } from "preact";

interface Props {
  onChoose: (files: File[]) => void;
  multiple?: boolean;
  accept?: string;
  primary?: boolean;
  children: ComponentChildren;
}

export function Chooser({ onChoose, multiple, accept, primary, children }: Props) {
  function choose(input: HTMLInputElement) {
    if (input.files?.length) onChoose([...input.files]);
    // Otherwise the same file, once edited, could not be chosen again.
    input.value = "";
  }
  return (
    <label class={primary ? "button primary" : "button"}>
      {children}
      <input
        class="unseen"
        type="file"
        multiple={multiple}
        accept={accept}
        onChange={(event) => choose(event.currentTarget)}
      />
    </label>
  );
}
