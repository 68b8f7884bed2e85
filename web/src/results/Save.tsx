import type { ComponentChildren } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Commands } from "../parts/Commands";
import { Notices, Progress } from "../parts/Notice";
import type { Requests } from "../protocol";
import { useBench } from "../state/bench";
import { download } from "../state/files";
import { useAnswer } from "../state/useAnswer";
import type { Cover } from "../state/work";
import { CoverForm } from "./CoverForm";
import { Preview } from "./Preview";

interface Order {
  request: Requests["save"];
  cover: Cover;
  isPreview: boolean;
}

export function Save({ cover, setCover }: { cover: Cover; setCover: (change: Partial<Cover>) => void }) {
  const { input, isCurrent, device, deviceIndex } = useBench();
  const [placed, setPlaced] = useState<Order | null>(null);
  // An order lapses if anything changes before it is filled.
  const order =
    placed?.request.input === input && placed.request.device === deviceIndex && placed.cover === cover ? placed : null;
  const asked = useAnswer(order?.request ?? null);
  const saved = asked.answer;
  const file = saved?.file;

  useLayoutEffect(() => {
    if (file && !order?.isPreview) download(file);
    if (!order) setPlaced(null);
  }, [file, order]);

  function button(what: Requests["save"]["what"], label: string, isPreview = false) {
    const exhibit = what === "exhibit" && cover;
    const request = { kind: "save", what, input, device: deviceIndex, ...exhibit } as const;
    return (
      <button
        class={isPreview ? "primary" : undefined}
        disabled={!isCurrent || !(what === "device" ? device : device?.outcome)}
        onClick={() => setPlaced({ request, cover, isPreview })}
      >
        {label}
      </button>
    );
  }

  const outcome = (what: Requests["save"]["what"]) =>
    order?.request.what === what && (
      <>
        <Progress asked={asked} doing="Writing" />
        {file && !order.isPreview && <p role="status">{file.name} has gone to your browser’s downloads.</p>}
        {saved && <Notices tone="warning" problems={saved.warnings} />}
        {saved && <Commands title="With the saved file" commands={saved.commands} />}
      </>
    );

  return (
    <>
      {isCurrent && !device?.outcome && <p class="caution">There is no verdict to save. See the answer for why.</p>}
      <section class="stack">
        <Offer title="Exhibit" about="The document to file, with its working and plots.">
          {button("exhibit", "View and print", true)}
          {button("exhibit", "Save the exhibit")}
        </Offer>
        {outcome("exhibit")}
        {device && <CoverForm cover={cover} setCover={setCover} />}
      </section>
      <section class="stack ruled">
        <Offer title="Record" about="Every input, rule and figure as JSON, which rfcheck verify can replay.">
          {button("record", "Save the record")}
        </Offer>
        {outcome("record")}
      </section>
      <section class="stack ruled">
        <Offer title="Device file" about="The device as checked here, with your answers, to open again or check in CI.">
          {button("device", "Save the device file")}
        </Offer>
        <Notices tone="warning" problems={device?.trials ?? []} />
        {outcome("device")}
      </section>
      {!!device?.commands.length && (
        <div class="ruled result" inert={!isCurrent}>
          <Commands title="On the command line" commands={device.commands} />
        </div>
      )}
      {file && order?.isPreview && <Preview file={file} onClose={() => setPlaced(null)} />}
    </>
  );
}

function Offer({ title, about, children }: { title: string; about: string; children: ComponentChildren }) {
  return (
    <div class="row spread">
      <div>
        <h3>{title}</h3>
        <p class="quiet">{about}</p>
      </div>
      <div class="row">{children}</div>
    </div>
  );
}
