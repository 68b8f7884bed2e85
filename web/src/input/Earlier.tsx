import { Fold } from "../parts/Fold";
import { type Desktop, nameOf, type Work } from "../state/work";

/** The ways back to what was put aside. */
export function Earlier({ desk }: { desk: Desktop }) {
  const [last, ...older] = desk.earlier;
  const open = desk.work && nameOf(desk.work.source);
  const back = (work: Work) => (
    <button class="link" onClick={() => desk.goBack(work)}>
      Back to {nameOf(work.source) === open && "the earlier "}
      {nameOf(work.source)}
    </button>
  );
  if (!last) return null;
  return (
    <div class="row earlier">
      {back(last)}
      {older.length > 0 && (
        <Fold title={`Earlier work (${older.length})`}>
          {older.map((work, at) => (
            <p key={at}>{back(work)}</p>
          ))}
        </Fold>
      )}
    </div>
  );
}
