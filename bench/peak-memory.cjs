// Loaded before the command: reports its peak resident memory, in kilobytes, on file descriptor 3.
process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
