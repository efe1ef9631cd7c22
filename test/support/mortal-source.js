// Preloaded into watch. A line on stdin has every subscription report an error and end, as after a buffer overflow.
import parcel from '@parcel/watcher';
import { FSWatcher } from 'chokidar';

const deaths = [];
function noteSubscription(die) {
  process.stderr.write('subscription\n');
  deaths.push(die);
}
const overflow = () => new Error('Buffer overflow. Some events may have been lost.');

const { subscribe } = parcel;
parcel.subscribe = async (folder, listener, options) => {
  let dead = false;
  const subscription = await subscribe(folder, (...args) => dead || listener(...args), options);
  noteSubscription(() => {
    dead = true;
    listener(overflow());
  });
  return subscription;
};

const { on } = FSWatcher.prototype;
FSWatcher.prototype.on = function (event, listener) {
  if (event === 'error')
    noteSubscription(() => {
      this.removeAllListeners('all');
      listener(overflow());
    });
  return on.call(this, event, listener);
};

process.stdin.on('data', () => deaths.splice(0).forEach((die) => die()));
