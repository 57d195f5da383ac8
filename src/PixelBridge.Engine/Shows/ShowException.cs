namespace PixelBridge.Engine.Shows;

/// <summary>Something that cannot be done with a show. The message is for the user: it names the cause and the cure.</summary>
internal sealed class ShowException(string message, ShowFailure failure = ShowFailure.Invalid) : Exception(message)
{
    public ShowFailure Failure => failure;

    public static ShowException Missing(string name) =>
        new($"No show is called {name}. Upload it, or check the name and its capitals.", ShowFailure.Missing);
}

internal enum ShowFailure
{
    Invalid,
    Missing,
    InUse,
    TooLarge,
    NoRoom,
}
