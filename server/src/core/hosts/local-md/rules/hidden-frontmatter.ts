import { saveAsUtf8 } from '../../../model/fixes';
import type { Change, Fix, Rule } from '../../../model/rule';
import { replaceSpan } from '../../../syntax/edits';
import type { Source, Span } from '../../../syntax/source';
import { rawText } from '../../../syntax/tree';
import { noSettings, readerName, readsWithSed, type SettingsFile } from '../file';
import { lineAround, rewrite, slice } from '../readers/lines';
import { demo, DEMO_FILE } from './examples';

function useLineFeeds(source: Source): Fix {
  const whole = source.span(0, source.text.length);
  const changes = (): Change[] => [replaceSpan(whole, source.text.replaceAll('\r\n', '\n'))];
  return { title: 'Use LF line ends', safe: false, changes };
}

export const hiddenFrontmatter: Rule<SettingsFile> = {
  name: 'hidden-frontmatter',
  severity: 'warning',
  summary: 'Characters that an editor does not show hide the frontmatter from its reader.',
  explanation:
    'sed looks for lines that are exactly `---`, so CRLF line ends, a byte-order mark, UTF-16 or a blank after the ' +
    'dashes make it miss them. Hookify copes with CRLF and blanks, but not with the others.',
  examples: { bad: { [DEMO_FILE]: '--- \nenabled: true\n---\nNotes.\n' }, good: demo('enabled: true') },
  check(file, report) {
    const { source, frontmatter, plugin } = file;
    if (!frontmatter?.closing) return;
    const { opening, closing, content } = frontmatter;
    const { sentence, ...loss } = noSettings(file);
    const hides = (at: Span, cause: string, advice: string, fix: Fix): void => {
      const message = `${readerName(file)} does not see the first "---", because ${cause}. ${plugin.reader ? `${sentence} ` : ''}${advice}`;
      report({ at, message, ...loss, fixes: [fix] });
    };
    const { encoding, bom } = source.storage;
    if (encoding !== 'utf-8')
      return hides(opening, 'the file is saved as UTF-16', 'Save it as UTF-8.', saveAsUtf8(source.path));
    if (bom && opening.start === 0 && plugin.reader !== 'yaml') {
      hides(
        opening,
        'a byte-order mark comes before it',
        'Save the file as UTF-8 without one.',
        saveAsUtf8(source.path),
      );
    }
    if (source.storage.lossy && plugin.reader === 'hookify') {
      const message =
        'This file is not valid UTF-8, so on Linux and macOS Python cannot read it and hookify skips the rule. Save it as UTF-8.';
      const damaged = Math.max(0, source.text.indexOf('\uFFFD'));
      report({ at: source.span(damaged, damaged + 1), message });
    }
    if (!readsWithSed(file)) return;
    const carriage = source.text.slice(0, lineAround(closing).end + 1).indexOf('\r', opening.start);
    if (carriage >= 0 && carriage < content.start) {
      hides(opening, 'the line ends in CRLF', 'Save the file with LF line ends.', useLineFeeds(source));
    } else if (carriage >= 0) {
      const message = `This line ends in CRLF. ${readerName(file)} takes the carriage return for part of its text. Save the file with LF line ends.`;
      report({
        at: lineAround(source.span(carriage)),
        message,
        fixes: source.text.includes('\r\n') ? [useLineFeeds(source)] : [],
      });
    }
    for (const marker of [opening, closing]) {
      const line = lineAround(marker);
      if (rawText(line) === '---') continue;
      const fix = rewrite('Remove the blanks', slice(line, 3), '');
      if (marker === opening) hides(line, 'blanks follow it', 'Remove them.', fix);
      else {
        const message = `${readerName(file)} does not see this "---", because blanks follow it. It takes the body for more settings, and finds no body. Remove the blanks.`;
        report({ at: line, message, severity: plugin.body?.severity, fixes: [fix] });
      }
    }
  },
};
