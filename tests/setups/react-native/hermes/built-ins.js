// Prints what the engine has: a line for the global object, and one for each built-in and prototype.
(function () {
  const list = (label, object) =>
    globalThis.print([label].concat(Object.getOwnPropertyNames(object).sort()).join(' '));
  list('globalThis', globalThis);
  list('TypedArray', Object.getPrototypeOf(Int8Array));
  list('TypedArray.prototype', Object.getPrototypeOf(Int8Array.prototype));
  Object.getOwnPropertyNames(globalThis)
    .filter((name) => /^[A-Z]/.test(name) && Object(globalThis[name]) === globalThis[name])
    .filter((name) => !/^(Hermes|Debugger)/.test(name))
    .sort()
    .forEach((name) => {
      list(name, globalThis[name]);
      if (globalThis[name].prototype) list(name + '.prototype', globalThis[name].prototype);
    });
})();
