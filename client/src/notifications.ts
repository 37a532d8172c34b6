import { window } from 'vscode';
import { withoutLinks } from './notification-text';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function showError(error: unknown): void {
  void window.showErrorMessage(withoutLinks(messageOf(error)));
}

/** For text that may quote a file. Gives the button that was chosen. */
export const showMessage = (text: string, ...buttons: string[]): Thenable<string | undefined> =>
  window.showInformationMessage(withoutLinks(text), ...buttons);
