// Runs in the page's worker. Gives the bytes of live objects, and of all that MicroPython has taken.
() => {
  const run = (code) => {
    const text = Module._malloc(code.length + 1), result = Module._malloc(12);
    Module.stringToUTF8(code, text, code.length + 1);
    Module._mp_js_do_exec(text, code.length, result);
    [text, result].forEach((block) => Module._free(block));
  };
  run("import phone\nwhile phone.load_ahead(): pass"); // or it would count only as far as it had come
  run("import gc\ngc.collect()"); // it happens as the next call begins
  // The runtime does not export its memory, but a file is written from a view of the whole.
  const write = Module.FS.write;
  let taken;
  Module.FS.write = (stream, memory, ...rest) => ((taken = memory.length), write(stream, memory, ...rest));
  run("used = gc.mem_alloc()\nwith open('/tmp/used', 'w') as file: file.write(str(used))");
  Module.FS.write = write;
  return [Number(Module.FS.readFile("/tmp/used", { encoding: "utf8" })), taken];
}
