// The command `macrosim`, at the path that it has had from the first release.
await import('../dist/node/cli/command.js');
