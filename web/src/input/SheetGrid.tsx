import { Faults } from "../parts/controls";
import { Scroll } from "../parts/tables";
import type { Role, Row, Sheet } from "../protocol";
import { errorsAt, useBench } from "../state/bench";

export const ROLES: Record<Role, string> = {
  input: "Input",
  claim: "Printed result",
  label: "Label",
  harmless: "Not needed",
  unknown: "Unknown",
};

// A cell of up to this many characters stays on one line.
const SHORT = 16;

/** The person's own table, with what each part was taken for. */
export function SheetGrid({ sheet, index }: { sheet: Sheet; index: number }) {
  const title = sheet.name ? `Sheet “${sheet.name}”` : "Your table";
  return (
    <>
      <h3>{title}</h3>
      <Scroll label={title}>
        <table class="sheet">
          <thead>
            <tr>
              <th scope="col">
                <span class="unseen">Row</span>
              </th>
              {sheet.letters.map((letter) => (
                <th scope="col">{letter}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {sheet.rows.map((row) => (
              <GridRow key={row.number} sheet={sheet} index={index} row={row} />
            ))}
          </tbody>
        </table>
      </Scroll>
      {sheet.note && <p class="quiet">{sheet.note}</p>}
    </>
  );
}

function GridRow({ sheet, index, row }: { sheet: Sheet; index: number; row: Row }) {
  const { check } = useBench();
  const errorsIn = (column: number | null) => errorsAt(check, { kind: "cell", sheet: index, row: row.number, column });
  const labels = sheet.columns.filter((column) => column.row === row.number);
  // A question is put once, with its menu, in the answer. Its cell is only marked.
  const errors = errorsAt(check, { kind: "cell", sheet: index, row: row.number }).filter(
    (error) => !error.replies.length,
  );
  const mark = (column: number | null, role: string) =>
    errorsIn(column).length ? { class: `${role} faulty`, tabIndex: -1 } : { class: role };
  return (
    <>
      <tr class={row.isSetAside ? "aside" : undefined}>
        <th scope="row" {...mark(null, "")}>
          {row.number}
          {row.isSetAside && <b class="role short">Set aside</b>}
        </th>
        {row.cells.map((cell, at) => {
          const column = labels.find((label) => label.column === at);
          return (
            <td
              title={cell.meaning || undefined}
              {...mark(at, column ? `label is-${column.role}` : `is-${cell.role ?? "empty"}`)}
            >
              <span class={!column && cell.text.length <= SHORT ? "short" : undefined}>{cell.text}</span>
              {column && (
                <span class="role">
                  <b>{ROLES[column.role]}</b> {column.role !== "unknown" && column.meaning}
                </span>
              )}
              {!column && cell.role === "unknown" && <b aria-hidden="true"> ?</b>}
            </td>
          );
        })}
      </tr>
      {errors.length > 0 && (
        <tr>
          <td class="row-faults" colSpan={row.cells.length + 1}>
            <Faults errors={errors} />
          </td>
        </tr>
      )}
    </>
  );
}
