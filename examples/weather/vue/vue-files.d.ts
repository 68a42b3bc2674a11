// For tools that cannot read Vue files. vue-tsc uses the real types.
declare module '*.vue' {
  const component: import('vue').Component;
  export default component;
}
