namespace Eas.Space;

/// <param name="StartM">Before any scatter is added.</param>
public readonly record struct Satellite(Vector3D StartM, Vector3D VelocityMPerS = default);
