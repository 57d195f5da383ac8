namespace PixelBridge.Engine.Network;

internal enum Protocol
{
    ArtNet,
    Sacn,
    Ddp,

    /// <summary>It carries no levels, so it has no senders.</summary>
    MultiSync,
}
