import { Menu } from "../parts/controls";
import { Fold } from "../parts/Fold";
import type { Sheet } from "../protocol";
import { errorsAt, useBench } from "../state/bench";
import { valueOf, without } from "../state/work";
import { ROLES } from "./SheetGrid";

/** A menu for each column, to say what it is. */
export function Columns({ sheet }: { sheet: Sheet }) {
  const { start, input, check, setSettings } = useBench();
  const { columns: said } = input.settings;
  const columns = sheet.columns.filter(({ key }, at) => sheet.columns.findIndex((other) => other.key === key) === at);
  // One answer goes to every column of the sheet that has the header.
  const placesOf = (key: string) =>
    sheet.columns.flatMap((column) => (column.key === key ? column.where : [])).join(" and ");
  if (!columns.length) return null;
  return (
    <Fold title="Say what a column is" needed={columns.some(({ role }) => role === "unknown")}>
      <div class="fields broad">
        {columns.map(({ key, header, role, meaning }) => (
          <Menu
            key={key}
            label={`${header}, ${placesOf(key)}`}
            value={valueOf(said, key) ?? ""}
            blank={
              valueOf(said, key)
                ? "As its header says"
                : role === "unknown"
                  ? "Unknown: choose…"
                  : `${ROLES[role]}: ${meaning}`
            }
            choices={start.meanings}
            errors={errorsAt(check, { kind: "setting", setting: "columns", key })}
            onChange={(value) => setSettings({ columns: value ? { ...said, [key]: value } : without(said, key) })}
          />
        ))}
      </div>
    </Fold>
  );
}
