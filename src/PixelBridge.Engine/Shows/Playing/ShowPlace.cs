namespace PixelBridge.Engine.Shows.Playing;

/// <summary>A place in a programme. The default is its beginning.</summary>
/// <param name="File">Among the programme's files, from 0.</param>
/// <param name="Position">Within that file.</param>
internal readonly record struct ShowPlace(int File, TimeSpan Position);
