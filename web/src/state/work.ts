// Everything that the person has entered. It lives in the page, so it outlasts the engine.
import { useRef, useState } from "preact/hooks";
import type { NamedFile, Settings, Source, Values } from "../protocol";
import { outlasting, reachOf } from "./edits";

export interface Cover {
  /** What was typed over the file's own. */
  info: Values;
  paper: "a4" | "letter";
  logo?: NamedFile;
}

export interface Work {
  /** New for each thing opened. */
  id: number;
  source: Source;
  settings: Settings;
  /** By `Device.key`. */
  covers: Map<string, Cover>;
  /** What edits have taken back since the settings were last changed. */
  dropped?: string[];
}

export interface Desk {
  work: Work | null;
  /** What was put aside, latest first, so that a slip loses nothing. */
  earlier: Work[];
  isReading: boolean;
  failure: string;
}

/** The `Device.key` of a typed device. */
export const FORM_KEY = "form";
export const BLANK_FORM: Source = { kind: "form", form: { device: {}, transmitters: [{}] } };
export const BLANK_TEXT: Source = { kind: "text", text: "" };

export function nameOf(source: Source): string {
  if (source.kind === "files") return source.files.map((file) => file.name).join(", ");
  if (source.kind === "text") return source.name ? `${source.name}, as edited` : "Pasted text";
  return source.form.device.name || "Typed device";
}

export function isBlank(source: Source): boolean {
  if (source.kind === "files") return false;
  if (source.kind === "text") return !source.text.trim();
  return source.form.transmitters.every((values) => Object.values(values).every((value) => !value));
}

export function without<T>(values: Record<string, T> | undefined, key: string): Record<string, T> {
  return Object.fromEntries(Object.entries(values ?? {}).filter(([other]) => other !== key));
}

/** For keys that come from a file, where "constructor" is as good a header as any. */
export function valueOf(values: Values | undefined, key: string): string | undefined {
  return values && Object.hasOwn(values, key) ? values[key] : undefined;
}

/** Whether it holds anything that opening its file again would not bring back. */
export function hasEntries({ source, settings, covers }: Work): boolean {
  const answers = [settings.columns, settings.given, settings.together].flatMap((said) => Object.keys(said ?? {}));
  return !isBlank(source) && (source.kind !== "files" || covers.size > 0 || answers.length > 0);
}

function shelved({ work, earlier }: Desk): Work[] {
  return work && !isBlank(work.source) ? [work, ...earlier.filter(hasEntries)] : earlier;
}

function withSource(desk: Desk, source: Source): Desk {
  const { work } = desk;
  if (!work) return desk;
  const reach = reachOf(work.source, source);
  const [settings, lost] = outlasting(work.settings, reach);
  const covers = reach === "whole" ? new Map<string, Cover>() : work.covers;
  if (covers.size < work.covers.size) lost.push("the cover details");
  const dropped = [...new Set([...(work.dropped ?? []), ...lost])];
  const earlier = reach === "whole" && lost.length ? shelved(desk) : desk.earlier;
  // Other text is no longer that file, and may be in another format.
  if (reach === "whole" && source.kind === "text") source = { kind: "text", text: source.text };
  return { ...desk, earlier, work: { ...work, source, settings, covers, dropped } };
}

export function useDesk() {
  const [desk, setDesk] = useState<Desk>({ work: null, earlier: [], isReading: false, failure: "" });
  const latest = useRef(0);

  function putAside(isReading: boolean): number {
    setDesk((old) => ({ work: null, earlier: shelved(old), isReading, failure: "" }));
    return ++latest.current;
  }

  /** Without `settings`, nothing carries over that could flatter the next device, such as a distance. */
  function open(source: Source | Promise<Source>, settings?: Settings, covers?: Work["covers"]): void {
    const { rules, margin } = desk.work?.settings ?? {};
    const id = putAside(true);
    const finish = (change: Partial<Desk>) => {
      if (id === latest.current) setDesk((old) => ({ ...old, ...change, isReading: false }));
    };
    Promise.resolve(source).then(
      (read) =>
        finish({
          work: {
            id,
            source: read,
            settings: settings ?? { rules, margin },
            covers: covers ?? new Map<string, Cover>(),
          },
        }),
      (error: Error) => finish({ failure: error.message }),
    );
  }

  return {
    ...desk,
    open,
    close: () => void putAside(false),
    goBack(to: Work) {
      setDesk((old) => ({ ...old, earlier: old.earlier.filter((one) => one !== to) }));
      open(to.source, to.settings, to.covers);
    },
    setSource: (source: Source) => setDesk((old) => withSource(old, source)),
    change: (change: (work: Work) => Partial<Work>) =>
      setDesk((old) => (old.work ? { ...old, work: { ...old.work, ...change(old.work) } } : old)),
  };
}

export type Desktop = ReturnType<typeof useDesk>;
