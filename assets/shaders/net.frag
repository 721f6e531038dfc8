// One face of the flat net.
uniform mat2 spin;  // from the face as it is read to the face as it is stored
uniform int slot;

in vec2 place;
out vec4 colour;

void main() {
    vec2 centred = (place - 0.5) * 1.04;
    float radius = min(0.07, 0.2 / size) + 0.01;
    float outside = length(max(abs(centred) - (0.515 - radius), 0.0)) - radius;
    vec3 paint = sticker((spin * centred + 0.5) * size, slot, vec2(0.0));
    paint = max(abs(centred.x), abs(centred.y)) > 0.5 ? BODY : paint;
    colour = vec4(paint, clamp(0.5 - outside / fwidth(centred.x), 0.0, 1.0));
}
