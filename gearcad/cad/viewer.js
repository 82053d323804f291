// Shows the scene that viewer.py packs. Without WebGL the figure stays hidden, and the report keeps its scheme.
(async () => {
  "use strict";
  const byId = (id) => document.getElementById(id);
  const figure = byId("viewer"), canvas = figure.querySelector("canvas");
  const opener = byId("viewer-open"), slider = byId("viewer-explode");
  // The drawing buffer is kept so that the view is printed.
  const context = canvas.getContext("webgl2", { antialias: true, alpha: false, preserveDrawingBuffer: true });
  if (!context || !window.DecompressionStream) {
    figure.dataset.state = "unavailable";
    return;
  }

  const packed = JSON.parse(byId("viewer-scene").textContent);
  const text = atob(packed.meshes), deflated = new Uint8Array(text.length);
  for (let n = 0; n < text.length; n++) deflated[n] = text.charCodeAt(n);
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());

  let start = 0;
  function unpacked({ points, corners, low, step }) {
    const count = 3 * points + corners, values = new Uint32Array(count);
    for (let n = 0, at = start, value = 0; n < count; n++, at++) {
      const unsigned = bytes[at] | bytes[at + count] << 8 | bytes[at + 2 * count] << 16 | bytes[at + 3 * count] << 24;
      values[n] = value += unsigned >>> 1 ^ -(unsigned & 1);
    }
    start += 4 * count;
    const positions = new Float32Array(3 * points).map((_, n) => low[n % 3] + step * values[n % 3 * points + (n / 3 | 0)]);
    return new THREE.BufferGeometry()
      .setAttribute("position", new THREE.BufferAttribute(positions, 3))
      .setIndex(new THREE.BufferAttribute(values.subarray(3 * points), 1));
  }

  const parts = packed.parts.map((part) => [
    unpacked(part),
    new THREE.MeshPhongMaterial({ color: new THREE.Color(...part.colour), flatShading: true, shininess: 25 }),
  ]);
  const bodies = packed.bodies.map(({ name, part, matrix, away, lid }) => {
    const body = new THREE.Mesh(...parts[part]);
    body.applyMatrix4(new THREE.Matrix4().fromArray(matrix));
    body.name = name;
    body.userData = { home: body.position.clone(), away: new THREE.Vector3(...away), lid };
    return body;
  });

  const scene = new THREE.Scene(), camera = new THREE.PerspectiveCamera(22, 2);
  const lamp = new THREE.DirectionalLight(0xffffff, 0.62), sky = new THREE.HemisphereLight(0xffffff, 0x666666, 0.66);
  lamp.position.set(-0.5, 0.7, 1);
  sky.position.set(0, 0, 1);
  camera.add(lamp, lamp.target);
  scene.background = new THREE.Color(0xffffff);
  scene.add(camera, sky, ...bodies);
  figure.hidden = false;
  const renderer = new THREE.WebGLRenderer({ canvas, context });
  const controls = new THREE.TrackballControls(camera, canvas);
  // The wheel scrolls the page until the view is clicked.
  Object.assign(controls, { staticMoving: true, rotateSpeed: 3, panSpeed: 0.25, noZoom: true });
  canvas.style.touchAction = "";

  const bounds = () => bodies.reduce((box, body) => box.expandByObject(body), new THREE.Box3());
  const radius = () => bounds().getBoundingSphere(new THREE.Sphere()).radius;
  let waiting = false;
  function draw() {
    if (waiting) return;
    waiting = true;
    requestAnimationFrame(() => {
      controls.update();
      const distance = camera.position.distanceTo(controls.target);
      Object.assign(camera, { near: distance / 20, far: distance + 4 * radius() }).updateProjectionMatrix();
      renderer.render(scene, camera);
      waiting = false;
      figure.dataset.state = "drawn";
    });
  }

  function open(opened) {
    opener.textContent = opened ? "Close" : "Open";
    for (const body of bodies) body.visible = !(opened && body.userData.lid);
    draw();
  }

  function explode() {
    const before = radius();
    for (const { position, userData } of bodies) position.copy(userData.home).addScaledVector(userData.away, slider.value / 100);
    camera.position.sub(controls.target).multiplyScalar(radius() / before).add(controls.target);
    draw();
  }

  function reset() {
    slider.value = 0;
    explode();
    bounds().getCenter(controls.target);
    camera.up.set(0, 0, 1);
    const distance = 0.92 * radius() / Math.tan(THREE.MathUtils.degToRad(camera.fov / 2));
    camera.position.set(-0.85, -0.5, 1).setLength(distance).add(controls.target);
  }

  function nameAt(event) {
    const ray = new THREE.Raycaster();
    const across = 2 * event.offsetX / canvas.clientWidth - 1, up = 1 - 2 * event.offsetY / canvas.clientHeight;
    ray.setFromCamera(new THREE.Vector2(across, up), camera);
    return ray.intersectObjects(bodies.filter((body) => body.visible))[0]?.object.name ?? "";
  }

  opener.hidden = !bodies.some((body) => body.userData.lid);
  slider.parentElement.hidden = bodies.length < 2;
  opener.addEventListener("click", () => open(opener.textContent === "Open"));
  slider.addEventListener("input", explode);
  byId("viewer-reset").addEventListener("click", reset);
  canvas.addEventListener("pointerenter", () => controls.handleResize());
  canvas.addEventListener("pointerdown", () => { controls.noZoom = false; });
  canvas.addEventListener("pointerleave", () => { controls.noZoom = true; });
  canvas.addEventListener("pointermove", (event) => event.buttons && draw());
  canvas.addEventListener("click", (event) => { byId("viewer-part").textContent = nameAt(event); });
  // A drag that ends between two frames must still count.
  canvas.addEventListener("pointerup", () => controls.update(), true);
  controls.addEventListener("end", draw);

  // One size serves screen and paper, since a canvas that is resized for printing comes out blank.
  const width = Math.round(950 * Math.min(Math.max(window.devicePixelRatio, 1.5), 2));
  renderer.setSize(width, width / 2, false);
  reset();
  open(true);
})();
