// The gradient behind the cube, and the cube's soft shadow.
uniform vec3 top;
uniform vec3 bottom;
uniform vec4 shadow;  // its middle, and one over its radii

in vec2 place;
out vec4 colour;

void main() {
    vec2 away = (place - shadow.xy) * shadow.zw;
    float shade = max(1.0 - dot(away, away), 0.0);
    vec2 glow = place - vec2(0.5, 0.1);
    float dither = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) / 255.0;
    vec3 sky = mix(top, bottom, min(glow.y * glow.y * 1.1 + glow.x * glow.x * 1.2, 1.0));
    colour = vec4(sky * (1.0 - 0.34 * shade * shade) + dither, 1.0);
}
