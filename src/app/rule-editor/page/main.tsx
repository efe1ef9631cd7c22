// The shared style comes first, so that each part's own style sheet can override it.
import './style.css';
import { render } from 'preact';
import { listen } from './api.js';
import { App } from './app.js';
import { readDisk } from './store/disk.js';
import { keepPreviewCurrent, projectVersion } from './store/preview.js';

function catchUp(): void {
  projectVersion.value++;
  void readDisk();
}

listen(catchUp, catchUp);
void readDisk().then(keepPreviewCurrent);
render(<App />, document.body);
