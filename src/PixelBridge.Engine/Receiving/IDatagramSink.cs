using PixelBridge.Engine.Status;

namespace PixelBridge.Engine.Receiving;

internal interface IDatagramSink
{
    /// <summary>Called on the frame thread. The datagram's memory is reused as soon as this returns.</summary>
    /// <param name="age">How long it waited to be read; zero where that is not known.</param>
    void Receive(Protocol protocol, ReadOnlySpan<byte> datagram, in Origin origin, TimeSpan age = default);
}
