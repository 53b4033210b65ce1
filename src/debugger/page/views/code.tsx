// A macro in both sources, and how often each macro ran.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Request } from "../../../protocol/schema";
import type { Profile } from "../../recording/macros/profile";
import { ORIGINAL_RELEASE } from "../../recording/source/entry";
import type { Listing, Passage } from "../../recording/source/port-map";
import type { Original } from "../../recording/source/original";
import type { MachineView } from "../model/machine";
import type { Debugger } from "../state/debugger";
import type { OriginalFile } from "../state/original";
import { Panel, Tabs } from "./parts";
import { StopToggle, type StopProps } from "./stops";

const TABS = { source: "Source", profile: "Profile" };

function Lines({ file, line, lines }: Passage): VNode {
  return (
    <>
      <h3>
        {file}:{line}
      </h3>
      {lines.map((text, index) => (
        <pre data-line={line + index}>{text}</pre>
      ))}
    </>
  );
}

function Sources({ listing, original }: { listing: Listing; original: Original | undefined }): VNode {
  const { macro, port, instead } = listing;
  const definition = original?.definitionOf(macro);
  return (
    <div class="listings">
      <div class="port">
        {port.map((passage) => (
          <Lines {...passage} />
        ))}
        {instead && <p class="hint">{instead}</p>}
      </div>
      {original && (
        <div class="original">
          {definition ? (
            <Lines
              {...definition}
              file={original.date ? `${original.date}, ${original.file}` : original.file}
            />
          ) : (
            <p class="hint">
              {original.file} does not define {macro}. The port follows {ORIGINAL_RELEASE}.
            </p>
          )}
        </div>
      )}
    </div>
  );
}

function Counts({ model, stops, request }: StopProps & { request: Request }): VNode {
  const [profile, setProfile] = useState<Profile | string>("Counting…");
  useEffect(() => {
    let isWanted = true;
    setProfile("Counting…");
    void model
      .profile(request)
      .catch((error: Error) => error.message)
      .then((result) => isWanted && setProfile(result));
    return () => void (isWanted = false);
  }, [request]);
  if (typeof profile === "string") return <p class="hint">{profile}</p>;
  const { rows, total, isCapped } = profile;
  return (
    <div class="profile">
      <h3>
        {total.toLocaleString("en")} calls of macros
        {isCapped ? ", at which counting stopped" : " in the whole run"}
      </h3>
      {rows.map(({ macro, calls }) => (
        <div key={macro} class="register" style={{ "--share": `${(100 * calls) / rows[0].calls}%` }}>
          <span>
            <StopToggle model={model} stops={stops} name={`macro ${macro}`} />
            {macro}
          </span>
          <b>{calls.toLocaleString("en")}</b>
        </div>
      ))}
    </div>
  );
}

interface Props {
  model: Debugger;
  request: Request;
  machine: MachineView;
  macro: string;
  file: OriginalFile;
}

export function Code({ model, request, machine: { listings, stops }, macro, file }: Props): VNode {
  const [tab, setTab] = useState<keyof typeof TABS>("source");
  const listing = listings.find((each) => each.macro === macro);
  const heading = (
    <>
      <Tabs label="Code" value={tab} options={TABS} onChange={setTab} />
      {tab === "source" && listing && (
        <>
          <span class="legend">
            {listing.port.length > 0 && <StopToggle model={model} stops={stops} name={`macro ${macro}`} />}
            <samp>{macro}</samp>
          </span>
          <a href={listing.url} target="_blank" rel="noreferrer" title={`On GitHub, at ${ORIGINAL_RELEASE}`}>
            l3regex.dtx:{listing.line}
          </a>
          <label class="pick" title="Choose l3regex.dtx or expl3-code.tex, or drop it on the page">
            Open the original…
            <input
              type="file"
              onChange={({ currentTarget }) => {
                file.read(currentTarget.files?.[0]);
                currentTarget.value = "";
              }}
            />
          </label>
        </>
      )}
    </>
  );
  return (
    <Panel name="code" heading={heading} step={undefined} page={tab === "source" ? macro : tab}>
      {tab === "profile" && <Counts model={model} stops={stops} request={request} />}
      {tab === "source" && listing && <Sources listing={listing} original={file.original} />}
      {tab === "source" && !listing && <p class="hint">{macro} is not defined in l3regex.dtx.</p>}
    </Panel>
  );
}
