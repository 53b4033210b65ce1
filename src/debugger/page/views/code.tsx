// A macro in both sources, and how often each macro ran.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Request } from "../../../protocol/schema";
import type { Profile } from "../../recording/macros/profile";
import { ORIGINAL_RELEASE } from "../../recording/source/entry";
import { siteText } from "../../recording/source/site";
import type { MachineView } from "../model/machine";
import type { Debugger } from "../state/debugger";
import type { OriginalFile } from "../state/original";
import { Listings } from "./listing";
import { MaximiseButton } from "./panes";
import { Tabs, useFollowing } from "./parts";
import { StopToggle, type StopProps } from "./stops";

const TABS = { source: "Source", profile: "Profile" };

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
  const box = useFollowing();
  if (typeof profile === "string") return <p class="hint">{profile}</p>;
  const { rows, total, isCapped } = profile;
  return (
    <div class="body profile" role="group" aria-label="Calls of each macro" ref={box}>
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
  file: OriginalFile;
}

function FileChoice({ file }: Pick<Props, "file">): VNode {
  if (file.forget) {
    return (
      <button class="plain" title="This browser keeps it until then" onClick={file.forget}>
        Forget the original
      </button>
    );
  }
  return (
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
  );
}

export function Code({ model, request, machine: { listing, stops }, file }: Props): VNode {
  const [tab, setTab] = useState<keyof typeof TABS>("source");
  const shown = tab === "source" ? listing : undefined;
  const doing = shown && siteText(shown.site).join(" ");
  return (
    <section class="panel code">
      <header>
        <Tabs label="Code" value={tab} options={TABS} onChange={setTab} />
        {shown && (
          <>
            <span class="legend">
              {shown.port.length > 0 && (
                <StopToggle model={model} stops={stops} name={`macro ${shown.site.macro}`} />
              )}
              <samp>{shown.site.macro}</samp>
            </span>
            <span class="doing" title={doing}>
              {doing}
            </span>
            {shown.link && (
              <a
                href={shown.link.url}
                target="_blank"
                rel="noreferrer"
                title={`On GitHub, at ${ORIGINAL_RELEASE}`}
              >
                l3regex.dtx:{shown.link.line}
              </a>
            )}
            <FileChoice file={file} />
          </>
        )}
        <MaximiseButton name="code" />
      </header>
      {tab === "profile" && <Counts model={model} stops={stops} request={request} />}
      {shown && <Listings listing={shown} original={file.original} />}
    </section>
  );
}
