namespace PixelBridge.Engine.Shows.Playing;

/// <summary>Why a file cannot be played.</summary>
/// <param name="Reason">In the words of the reader or of the system.</param>
internal sealed record FileFault(FileFaultKind Kind, string Reason);

internal enum FileFaultKind
{
    Missing,

    /// <summary>Cut, damaged or of another kind. It stays refused until it is replaced.</summary>
    Damaged,

    /// <summary>The system could not read it, which may pass.</summary>
    Disk,
}
