import { Button } from "@fluentui/react-components";
import { Component, type ReactNode } from "react";
import { messageOf } from "../../../cells";
import { Notice } from "./Notice";

/** Keeps a fault in one view from blanking the whole pane. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined) return this.props.children;
    const text = `OptD could not draw this view. Your cells are not affected. (${failure})`;
    return (
      <Notice intent="error" text={text} isAlert>
        <Button size="small" onClick={() => this.setState({ failure: undefined })}>
          Try again
        </Button>
      </Notice>
    );
  }
}
