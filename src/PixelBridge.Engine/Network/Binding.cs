using System.Net.Sockets;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Network;

/// <summary>A UDP port that the settings ask for.</summary>
internal readonly record struct Binding(Protocol Protocol, int Port, bool IsIPv6 = false)
{
    public AddressFamily Family => IsIPv6 ? AddressFamily.InterNetworkV6 : AddressFamily.InterNetwork;

    public string Name => IsIPv6 ? $"{ProtocolName.Of(Protocol)} over IPv6" : ProtocolName.Of(Protocol);

    public static IEnumerable<Binding> AllOf(InputSettings inputs)
    {
        if (inputs.ArtNet.Enabled)
        {
            yield return new(Protocol.ArtNet, inputs.ArtNet.Port);
        }

        if (inputs.Sacn.Enabled)
        {
            yield return new(Protocol.Sacn, inputs.Sacn.Port);
        }

        if (inputs.Sacn.Enabled && inputs.Sacn.IPv6 && Socket.OSSupportsIPv6)
        {
            yield return new(Protocol.Sacn, inputs.Sacn.Port, IsIPv6: true);
        }

        if (inputs.Ddp.Enabled)
        {
            yield return new(Protocol.Ddp, inputs.Ddp.Port);
        }

        if (inputs.MultiSync.Enabled)
        {
            yield return new(Protocol.MultiSync, inputs.MultiSync.Port);
        }
    }

    public Finding Problem(SocketException error) => new(
        "port-busy",
        IsIPv6 ? Severity.Warning : Severity.Error,
        error.SocketErrorCode == SocketError.AddressAlreadyInUse
            ? $"UDP port {Port} is in use by another program, so {Name} is not being received."
            : $"UDP port {Port} cannot be opened ({error.Message}), so {Name} is not being received.",
        $"Stop the program that holds it (a second bridge, OLA or console software), or change Inputs:{Protocol}:Port. "
            + "The bridge takes the port as soon as it is free.")
    {
        Subject = Name,
    };
}
