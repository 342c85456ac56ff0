import { Component, type ReactNode } from "react";
import { Notice } from "../notice";

interface State {
  /** What is drawn. A new one is tried afresh. */
  readonly subject?: unknown;
  readonly fault?: string;
}

/** Keeps a fault in drawing results from taking the form, and so the way out of it, off the screen. */
export class Boundary extends Component<State & { children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { fault: String(error) };
  }

  static getDerivedStateFromProps({ subject }: State, state: State): State | null {
    return subject === state.subject ? null : { subject, fault: undefined };
  }

  override render(): ReactNode {
    const { fault } = this.state;
    if (fault === undefined) return this.props.children;
    return <Notice intent="error">Cedant could not draw this ({fault}). Please report these inputs.</Notice>;
  }
}
