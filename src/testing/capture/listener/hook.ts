/** TeX code that redefines a kernel macro, if this release has it. In the `body`, `\KERNEL` is what it meant before. */
export function hook(name: string, parameters: string, body: string): string {
  const kernel = `\\@@_kernel_${name}`;
  return String.raw`
\cs_if_exist:cT { ${name} }
  {
    \cs_new_eq:Nc ${kernel} { ${name} }
    \cs_gset_protected:cpn { ${name} } ${parameters} { ${body.replaceAll("\\KERNEL", kernel)} }
  }`;
}
