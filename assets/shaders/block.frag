// A block's outside, or with INSIDE the cut that shows while a layer turns.
uniform vec3 eye;
uniform vec3 low;
uniform vec3 high;
uniform vec2 bevel;  // the radius of the block's edges, and pixels a unit

in vec3 point;
in vec2 cell;
in float gloss;
flat in vec3 face;
flat in int slot;
out vec4 colour;

// The box is drawn sharp, and each pixel is as opaque as its ray meets the rounded box inside it. That rounds the
// outline and smooths it without multisampling. A ray that misses the box's core comes nearest at a corner or an edge.
float coverage() {
    vec3 from_middle = point - (low + high) * 0.5;
    vec3 ray = (point - eye) * sign(from_middle);
    vec3 beyond = abs(from_middle) - (high - low) * 0.5 + bevel.x;
    vec3 to_corner = beyond - ray * dot(beyond, ray) / dot(ray, ray);
    vec3 to_edges = cross(beyond, ray) * sign(ray.zxy) * inversesqrt(ray.yzx * ray.yzx + ray.zxy * ray.zxy + 1e-12);
    to_edges *= step(ray.yzx * ray.zxy, vec3(0.0));
    bool at_corner = min(to_corner.x, min(to_corner.y, to_corner.z)) >= 0.0;
    float gap = at_corner ? length(to_corner) : max(to_edges.x, max(to_edges.y, to_edges.z));
    return clamp((bevel.x - gap) * bevel.y, 0.0, 1.0);
}

void main() {
#ifdef INSIDE
    colour = vec4(BODY * (0.6 + 1.3 * face.x) + gloss * 0.5, coverage());
#else
    colour = vec4(sticker(cell, slot, face.yz) * face.x + gloss, coverage());
#endif
}
