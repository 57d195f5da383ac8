using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace PixelBridge.Web.Passwords;

/// <summary>PBKDF2 with HMAC-SHA-512.</summary>
internal sealed record PasswordHash(int Iterations, string Salt, string Hash)
{
    private const int UsualIterations = 220_000;
    private const int HashBytes = 64;

    public static PasswordHash Of(string password)
    {
        var salt = Secret.Create();
        return new PasswordHash(UsualIterations, salt, Derive(PasswordText.Normalize(password), salt, UsualIterations));
    }

    public bool Matches(string typed)
    {
        if (PasswordText.IsFarTooLong(typed))
        {
            return false;
        }

        // An older file holds the hash of a password exactly as it was typed, and a hash does not tell which kind it is.
        var normalized = PasswordText.Normalize(typed);
        return IsHashOf(normalized) || (typed != normalized && IsHashOf(typed));
    }

    private static string Derive(string password, string salt, int iterations)
    {
        var saltBytes = Encoding.UTF8.GetBytes(salt);
        var hash = Rfc2898DeriveBytes.Pbkdf2(Encoding.UTF8.GetBytes(password), saltBytes, iterations, HashAlgorithmName.SHA512, HashBytes);
        return Base64Url.EncodeToString(hash);
    }

    private bool IsHashOf(string password) => Secret.AreEqual(Hash, Derive(password, Salt, Iterations));
}
