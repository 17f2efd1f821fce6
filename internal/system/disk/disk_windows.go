package disk

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// KeepNewFilesPrivate has nothing to do on Windows, where files inherit their folder's access list.
func KeepNewFilesPrivate() {}

// ShareLike has nothing to do on Windows, where files inherit their folder's access list.
func ShareLike(string) {}

// restrict gives a folder, and all that is made in it, to the user and the system alone.
func restrict(path string) error {
	user, err := windows.GetCurrentProcessToken().GetTokenUser()
	if err != nil {
		return err
	}
	descriptor, err := windows.SecurityDescriptorFromString("D:P(A;OICI;FA;;;SY)(A;OICI;FA;;;" + user.User.Sid.String() + ")")
	if err != nil {
		return err
	}
	list, _, err := descriptor.DACL()
	if err != nil {
		return err
	}
	err = windows.SetNamedSecurityInfo(path, windows.SE_FILE_OBJECT,
		windows.DACL_SECURITY_INFORMATION|windows.PROTECTED_DACL_SECURITY_INFORMATION, nil, nil, list, nil)
	if errors.Is(err, errors.ErrUnsupported) {
		return nil // FAT has no access lists.
	}
	return err
}

// SyncFolder does nothing on Windows, which cannot open a folder to sync it.
func SyncFolder(string) error { return nil }

const readOnlyMedium = windows.ERROR_WRITE_PROTECT

// isHeld reports whether an error may mean that another program has the file open.
// Windows denies access to a file that is being replaced or deleted while it is open.
func isHeld(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION) ||
		errors.Is(err, windows.ERROR_ACCESS_DENIED) || errors.Is(err, windows.ERROR_DIR_NOT_EMPTY)
}

// rename moves a file, and then flushes it with its metadata, since Windows cannot sync the folder.
func rename(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	if file, err := os.OpenFile(to, os.O_WRONLY, 0); err == nil {
		_ = errors.Join(file.Sync(), file.Close()) // The file is in place, and its content was synced before.
	}
	return nil
}
