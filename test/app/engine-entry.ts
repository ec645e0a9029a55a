/** This entry gives the tests the engine in place of the app's surface, and the workers that it starts. */
import * as engine from '../../src/app/engine/index.ts';

const workers: Worker[] = [];

class ListedWorker extends Worker {
  constructor(url: string) {
    super(url);
    workers.push(this);
  }
}

Object.assign(window, { engine, workers, Worker: ListedWorker });
