import { createHash } from '../../pure/base/digest.js';
import { DATA_ID, type ReportData } from './model.js';

/** Near the top of every report. A file without it is never overwritten, so it must not change. */
export const REPORT_MARK = '<meta name="generator" content="addrules report">';

export interface PageCode {
  readonly script: string;
  readonly style: string;
}

function hashSource(code: string): string {
  return `'sha256-${createHash('sha256').update(code).digest('base64')}'`;
}

/** The whole page. The project's text is only in the JSON, where "<" is escaped so that it cannot end the element. */
export function reportHtml(data: ReportData, { script, style }: PageCode): string {
  // If markup ever got into the page, this policy would stop the browser from running it or fetching anything.
  const policy = `default-src 'none'; img-src data:; script-src ${hashSource(script)}; style-src ${hashSource(style)}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${REPORT_MARK}
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Addressables report</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript. It loads nothing from the network.</noscript>
<script type="application/json" id="${DATA_ID}">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
