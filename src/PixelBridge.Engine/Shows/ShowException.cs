namespace PixelBridge.Engine.Shows;

/// <summary>Something that cannot be done with a show. The message is for the user: it names the cause and the cure.</summary>
internal sealed class ShowException(string message) : Exception(message);
