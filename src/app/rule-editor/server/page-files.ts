import { readPackageFile } from '../../../io/package-files.js';

export interface PageFile {
  readonly type: string;
  readonly text: string;
}

const ICON =
  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'><rect width='16' height='16' rx='3' fill='#2563eb'/><path d='M4 5h8M4 8h6M4 11h4' stroke='#fff' stroke-width='1.5' stroke-linecap='round'/></svg>";

function html(token: string, nonce: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Addressable Rules</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<link rel="stylesheet" href="/main.css?token=${token}">
<script defer nonce="${nonce}" src="/main.js?token=${token}"></script>
</head>
<body><noscript>The rule editor needs JavaScript.</noscript></body>
</html>
`;
}

/** The only files that are served. No part of a request ever becomes a path on disk. */
export function pageFileAt(path: string, token: string, nonce: string): PageFile | undefined {
  switch (path) {
    case '/':
      return { type: 'text/html', text: html(token, nonce) };
    case '/main.js':
      return { type: 'text/javascript', text: readPackageFile('dist/rule-editor/main.js') };
    case '/main.css':
      return { type: 'text/css', text: readPackageFile('dist/rule-editor/main.css') };
    default:
      return undefined;
  }
}
