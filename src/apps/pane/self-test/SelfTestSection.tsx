import { Button, ProgressBar, Textarea } from "@fluentui/react-components";
import { useRef, useState, type ReactElement } from "react";
import { messageOf } from "../../../cells";
import type { Report } from "../../../hosts/excel";
import { Section, useLayout } from "../ui/Layout";
import { Notice } from "../ui/Notice";

function Results({ report: { outcomes, summary, text } }: { report: Report }): ReactElement {
  const layout = useLayout();
  const box = useRef<HTMLTextAreaElement>(null);
  const [receipt, setReceipt] = useState("");

  // Excel on the web may deny its add-ins the clipboard.
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setReceipt("Copied.");
    } catch {
      box.current?.select();
      setReceipt("Press Ctrl+C, or ⌘C, to copy.");
    }
  }

  return (
    <>
      <p role="status" className={layout.heading}>
        {summary}
      </p>
      {outcomes
        .filter(({ status }) => status === "fail")
        .map(({ title, detail }) => (
          <Notice key={title} intent="error" text={`Failed: ${title}. ${detail}`} />
        ))}
      <Textarea
        ref={box}
        aria-label="Report"
        readOnly
        size="small"
        rows={10}
        resize="vertical"
        value={text}
      />
      <div className={layout.wrap}>
        <Button onClick={() => void copy()}>Copy report</Button>
        <span role="status" className={layout.hint}>
          {receipt}
        </span>
      </div>
    </>
  );
}

/** It needs no table to be open, and fetches its checks only when asked to run them. */
export function SelfTestSection(): ReactElement {
  const layout = useLayout();
  const [running, setRunning] = useState<AbortController>();
  const [progress, setProgress] = useState(0);
  const [result, setResult] = useState<Report | string>();

  async function check(): Promise<void> {
    const control = new AbortController();
    setRunning(control);
    setProgress(0);
    setResult(undefined);
    try {
      const { checkExcel } = await import(
        /* webpackChunkName: "self-test" */ "../../../hosts/excel/self-test/run"
      );
      const isPrefixed = document.querySelector('meta[name="optd-namespace"]');
      setResult(
        await checkExcel({
          planFunction: isPrefixed ? "OPTD.PLAN" : "OPTD",
          signal: control.signal,
          onProgress: (done, total) => setProgress(done / total),
        }),
      );
    } catch (error) {
      setResult(`The check could not finish. ${messageOf(error)}`);
    }
    setRunning(undefined);
  }

  return (
    <Section
      title="Does OptD work here?"
      hint="Tries what OptD relies on, on a scratch sheet that it then removes. It touches none of your cells and sends nothing anywhere, but Excel forgets what it could undo."
    >
      <div className={layout.wrap}>
        <Button disabledFocusable={!!running} onClick={() => void check()}>
          Check this Excel
        </Button>
        {running && <Button onClick={() => running.abort()}>Stop checking</Button>}
      </div>
      {running && <ProgressBar aria-label="Checking this Excel" value={progress} />}
      {typeof result === "string" && <Notice intent="error" isAlert text={result} />}
      {typeof result === "object" && <Results report={result} />}
    </Section>
  );
}
