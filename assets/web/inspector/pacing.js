// Keeping the page from asking for more than it can use.

export function sleep(milliseconds) {
  return new Promise(resolve => setTimeout(resolve, milliseconds));
}

// Makes a function that runs `work`, but never twice at once, and with a rest between. Calls that come meanwhile
// are answered by one more run.
export function paced(work, rest = 0) {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await work();
        if (rest) await sleep(rest);
      }
    } finally {
      isRunning = false;
    }
  };
}

// Makes a function that says whether its argument differs from the last time.
export function changeWatch() {
  let last;
  return value => {
    const before = last;
    last = JSON.stringify(value);
    return last !== before;
  };
}
