import { useState } from "preact/hooks";
import { Chooser } from "../parts/Chooser";
import { Menu, Text } from "../parts/controls";
import { Fold } from "../parts/Fold";
import { Failure } from "../parts/Notice";
import { useBench } from "../state/bench";
import { readFile } from "../state/files";
import type { Cover } from "../state/work";

const PAPERS = [
  { value: "a4", label: "A4" },
  { value: "letter", label: "US Letter" },
];

export function CoverForm({ cover, setCover }: { cover: Cover; setCover: (change: Partial<Cover>) => void }) {
  const { start, device } = useBench();
  const [failure, setFailure] = useState("");

  function chooseLogo([file]: File[]) {
    setFailure("");
    if (file)
      readFile(file).then(
        (logo) => setCover({ logo }),
        (error: Error) => setFailure(error.message),
      );
  }

  return (
    <Fold title="Cover details, paper and logo">
      <div class="stack">
        <div class="fields broad">
          {start.infoFields.map((field) => (
            <Text
              key={field.key}
              label={field.label}
              help={field.help}
              rows={/\n|.{40}/.test(device?.info[field.key] ?? "") ? 4 : undefined}
              // A field that is cleared goes back to the file's text.
              hint={device?.info[field.key]}
              value={cover.info[field.key] ?? device?.info[field.key] ?? ""}
              onChange={(value) => setCover({ info: { ...cover.info, [field.key]: value } })}
            />
          ))}
          <Menu
            label="Paper"
            value={cover.paper}
            choices={PAPERS}
            onChange={(paper) => setCover({ paper: paper as Cover["paper"] })}
          />
        </div>
        <div class="row">
          <Chooser accept="image/png,image/jpeg" onChoose={chooseLogo}>
            Choose a logo
          </Chooser>
          {cover.logo && (
            <button class="link" onClick={() => setCover({ logo: undefined })}>
              Remove {cover.logo.name}
            </button>
          )}
        </div>
        {failure && <Failure message={failure} />}
      </div>
    </Fold>
  );
}
