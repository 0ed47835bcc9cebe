import { Component, type ReactNode } from 'react';
import { reload } from '../kit/location';
import { Failed } from '../kit/states';

interface Props {
  readonly page: string;
  readonly children: ReactNode;
}

/** Keeps the masthead when a page breaks, as when an upgrade has replaced the script that it was to load. */
export class CrashBarrier extends Component<Props, { error?: Error; page?: string }> {
  override state: { error?: Error; page?: string } = {};

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  static getDerivedStateFromProps({ page }: Props, state: { page?: string }) {
    return page === state.page ? null : { page, error: undefined };
  }

  override render() {
    const { error } = this.state;
    return error ? <Failed error={error} retry={() => reload()} /> : this.props.children;
  }
}
