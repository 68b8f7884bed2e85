import { useMemo, useRef } from "preact/hooks";
import { Dialog } from "../parts/Dialog";
import type { NamedFile } from "../protocol";
import { bytesOf } from "../state/files";

export function Preview({ file, onClose }: { file: NamedFile; onClose: () => void }) {
  const frame = useRef<HTMLIFrameElement>(null);
  const html = useMemo(() => new TextDecoder().decode(bytesOf(file)), [file]);
  return (
    <Dialog
      title="Exhibit"
      onClose={onClose}
      actions={
        <button class="primary" onClick={() => frame.current?.contentWindow?.print()}>
          Print or save as PDF
        </button>
      }
    >
      {/* It may open the print dialog, and can run no script. */}
      <iframe ref={frame} title="The exhibit" sandbox="allow-same-origin allow-modals" srcdoc={html} />
    </Dialog>
  );
}
