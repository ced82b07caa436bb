// The page embeds three.js and its OrbitControls as one global.
declare const THREE: typeof import("three") & typeof import("three/examples/jsm/controls/OrbitControls");
