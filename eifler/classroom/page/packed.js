// The files that building.py has packed into the page.

/** @param {string} name */
export async function unpacked(name) {
  const letters = atob(document.getElementById(name)?.textContent ?? "");
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  // Not through a Blob, which Safari cannot always read.
  const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

/** From the disk, only a data: address can be a worker or be imported by one. @param {string} name */
export async function scriptAddress(name) {
  const bytes = new Uint8Array(await unpacked(name));
  let letters = "";
  for (let i = 0; i < bytes.length; i += 8192) {
    letters += String.fromCharCode(...bytes.subarray(i, i + 8192));
  }
  return `data:text/javascript;base64,${btoa(`${letters}\n//# sourceURL=${name}`)}`;
}
